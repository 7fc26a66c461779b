# The plugins that "init --plugin" and "init --example" wrote.
save: ../world/Save
content: ../world/Content
workshop: ../world/Workshop
plugins: [./plugins/csv.js: { file: points.csv }]
crop: { mode: end, size: 32 }
layers:
  - ./plugins/passability.js: { limit: 25 }
  - ./plugins/antenna.js: { range: 5000 }
  - ./plugins/ring.js: { radius: 2 }
  - ./plugins/first.js
  - ./plugins/second.ts
out: with-plugins
outputs: [tilemap]
