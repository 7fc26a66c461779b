save: Any
palette: volcanic
crop: { textureSize: 128 }
