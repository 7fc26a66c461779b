save: Any
outputs: [site: { places: true, grids: true, enlarge: 1, format: webp }]
