save: Elsewhere
title: Hooks
plugins: [./plugins/source.ts: { label: Loaded }, ./plugins/flat.js, ./plugins/box.js, ./plugins/shout.mjs]
chapters: [{ name: both, title: Both, parts: P01-02, outputs: [stats] }]
projection: flat
crop: box
layers: [./plugins/layer.js, paths, annotations]
outputs: [./plugins/output.js, pois]
