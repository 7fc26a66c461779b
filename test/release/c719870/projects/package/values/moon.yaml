save: Any
palette: moon
markup: markdown
planet: { id: 101 }
