save: ../world/Save
content: ../world/Content
workshop: ../world/Workshop
planet: EarthLike
out: maps
palette: classic
declutter: false
crop: { mode: texture, textureSize: 512, fullMapTextureSize: 1024 }
layers:
  - shade: { style: relief }
  - contour: { interval: 400, numbers: false }
  - graticule: { degrees: false }
  - paths: { arrows: false, ticks: false, sideTrips: all }
  - annotations: { unanchored: false }
outputs:
  - tilemap
  - base
  - overlay
  - textures
  - faces: { split: true }
  - mercator: { split: true }
  - stats
  - pois: { unanchored: false }
