save: Any
palette: auto
format: jpeg
scale: 0.1
