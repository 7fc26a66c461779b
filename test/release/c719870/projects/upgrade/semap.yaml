save: ../world/Save
content: ../world/Content
workshop: ../world/Workshop
chapters: [P01-02]
crop: { mode: end, size: 32 }
layers: [shade, paths]
outputs: [tilemap, stats, pois]
