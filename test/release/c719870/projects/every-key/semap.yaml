$schema: ./semap.config.schema.json
title: Every Key
save: ${WORLD}/Save
content: "%WORLD%/Content"
workshop: ..\world\Workshop
planet: { name: EarthLike, id: "101", maps: ../world/Content/Data/PlanetDataFiles/EarthLike, seaLevel: 30000 }
notes: [notes/P*.md, notes/series.md]
out: out
chapters:
  - p1-2
  - name: fitted
    title: Fitted
    parts: P01
    projection: { name: local, latitude: 0, longitude: -10 }
    crop: { mode: fit, padding: 8, size: [160, 90], maxZoom: 4 }
    layers: [shade, paths]
    outputs:
      - tilemap
      - base
      - overlay
      - svg
      - faces: { split: true }
      - mercator: { minLongitude: -90, maxLongitude: 90, north: up, maxLatitude: 60, split: true }
  - name: end
    parts: P02
    projection: { name: mercator, minLongitude: -90, maxLongitude: 90, north: down, maxLatitude: 60 }
    crop: { mode: end, size: 32, zoom: 2 }
    layers: [shade]
    outputs: [tilemap]
  - name: whole
    parts: P01–02
    projection: { name: equirectangular, minLongitude: -90, maxLongitude: 90, north: up }
    crop: none
    layers: [shade]
    outputs: [tilemap]
  - { name: face, parts: P01, projection: { name: cube, face: front }, crop: none, layers: [shade], outputs: [tilemap] }
projection: cube
tiles: [[none, down, none, none], [back, right, front, left], [none, up, none, none]]
rotations: { up: 270, down: ccw, left: 180, right: cw, front: 0, back: 90 }
rotate45: off
crop: { mode: texture, textureSize: 256, fullMapTextureSize: 256, enlarge: false, maxZoom: 2 }
layers:
  - shade: { style: slope, palette: mars, exaggeration: 2, strength: 0.8, ice: true }
  - contour: { interval: 500, numbers: true, color: "#7a5a34", opacity: 0.5 }
  - ores: { types: [Iron], minDepth: 1, maxDepth: 100, colors: { Iron: "#aa0000" }, opacity: 0.5 }
  - graticule: { interval: 45, degrees: true, edges: true, color: "rgba(0,0,0,0.3)" }
  - paths: { color: red, casing: true, arrows: true, ticks: true, earlier: true, sideTrips: all }
  - grids: { vehicles: true, unnamed: true, names: true, sheets: overall, color: brown }
  - places:
      {
        sheets: all,
        names: true,
        dotRadius: 2,
        overflow: shrink,
        size: 9,
        color: black,
        font: sans,
        bold: yes,
        italic: no,
        halo: white,
        haloWidth: 1,
        shadow: grey,
        background: "#ffffff80",
        border: black,
        radius: 2,
        padding: 1,
        align: left,
        maxWidth: 80,
        maxHeight: 40,
      }
  - annotations:
      {
        unanchored: true,
        overflow: ellipsis,
        size: 9,
        color: black,
        font: sans,
        bold: yes,
        italic: no,
        halo: white,
        haloWidth: 1,
        shadow: grey,
        background: "#ffffff80",
        border: black,
        radius: 2,
        padding: 1,
        align: left,
        maxWidth: 80,
        maxHeight: 40,
      }
  - title:
      {
        pin: top-left,
        color: "#222222",
        background: none,
        text: "{part.title}",
        subtitle: "*{rover}*",
        markup: markdown,
        size: 9,
        font: mono,
      }
  - scale: { pin: bottom-left, color: "#222222", background: none, width: 40 }
  - north: { pin: top-right, color: "#222222", background: none }
  - legend: { pin: bottom-right, color: "#222222", background: none, title: Key }
  - stats:
      {
        pin: left,
        color: "#222222",
        background: none,
        show: [distance, groundDistance, elevationChange, flightDistance],
      }
  - profile: { pin: bottom, color: "#222222", background: none, width: 60, height: 12, stretch: false }
outputs:
  - tilemap
  - textures
  - stats
  - pois: { unanchored: true }
  - data
  - geojson
  - lcd: { prefix: tiny, glow: true }
plugins: []
palette: [{ elevation: 0, color: "#88aa66" }, { elevation: 2000, color: "#ffffff" }]
scale: 0.5
format: png
declutter: on
markup: { gps: plain, notes: markdown, colors: { danger: "#cc0000" } }
fonts: square.ttf
vars: { rover: Mule, range: 1500 }
strict: true
videos: { P02: "https://example.com/2" }
hookTimeout: 120
