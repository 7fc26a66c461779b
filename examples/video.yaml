# yaml-language-server: $schema=../semap.config.schema.json
# The example's two video clips. "npm run example:video" makes them.
title: Between Two Seas
save: world/Save
content: world/Content
notes: notes/P0[1-4].md
planets: visited
out: maps/video

outputs:
  # The half minute in which the rover reaches the pass.
  - minimap: { sheets: [P03], from: "24:20", to: "24:50", range: 800, readouts: [speed, elevation, distance] }
  - recap: { sheets: [P03], size: [1280, 720], seconds: 8 }
