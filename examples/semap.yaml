# yaml-language-server: $schema=../semap.config.schema.json
title: Between Two Seas

# A made-up planet and journey, so that no game is needed. For your own maps, name your save and leave out `content`.
save: world/Save
content: world/Content

notes: notes/*.md

chapters:
  - { name: west, title: The Western Plains, parts: P01-02 }
  - { name: east, title: Over the Range, parts: P03-04 }
  # A chapter can have its own layers. Two of these are small plugins in this folder.
  - name: survey
    title: Survey of the Pass
    parts: P03
    layers:
      - shade
      - ./plugins/passability.js: { limit: 28 }
      - ores
      - ./plugins/antenna.js: { range: 3000 }
      - paths
      - grids
      - annotations
      - title
      - legend
      - scale

# Each map is centred on its route, north up, and fills a video frame.
projection: local
crop: { mode: fit, size: [1280, 720] }

outputs: [tilemap, stats, pois, data]
