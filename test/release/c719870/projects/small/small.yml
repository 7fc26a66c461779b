save: Elsewhere
notes: notes.md
crop: { mode: end, size: 32 }
layers: [shade, paths]
outputs: [pois]
