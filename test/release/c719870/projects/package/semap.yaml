save: ../world/Save
content: ../world/Content
workshop: ../world/Workshop
title: Tiny
crop: { mode: end, size: 32 }
layers: [shade, paths]
outputs: [tilemap, stats]
