save: Any
palette: earth
format: webp
scale: 16
