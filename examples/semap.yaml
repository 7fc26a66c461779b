# yaml-language-server: $schema=../semap.config.schema.json
title: Between Two Seas

# A made-up planet and journey, so that no game is needed. For your own maps, name your save and leave out `content`.
save: world/Save
content: world/Content

notes: notes/*.md

# The routes of P01 to P04 are GPS markers that were typed. Those of P05 and P06 were recorded by the mod.
tracks: world/tracks
recordings:
  P05: 2026-03-01 19-04-05.mkv
  P06: { start: 2026-03-08 19:00:12, offset: "0:12" }

# The moon gets maps too, and there is one of the flight to it.
planets: visited

chapters:
  - { name: west, title: The Western Plains, parts: P01-02 }
  - { name: east, title: Over the Range, parts: P03-04 }
  # A chapter can have its own layers.
  - { name: moonshot, title: The Moonshot, parts: P05-06, layers: [defaults, grids, legend, stats] }
  # Two of these are small plugins in this folder.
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

layers: [defaults, grids, locator]
outputs: [tilemap, stats, pois, data, { site: { places: true, grids: true, enlarge: 2 } }]
