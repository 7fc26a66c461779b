save: Elsewhere
crop: { mode: end, size: 32 }
layers: [paths]
outputs: [stats]
