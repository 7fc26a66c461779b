save: Any
palette: grey
projection: { face: up }
