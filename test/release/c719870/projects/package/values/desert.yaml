save: Any
palette: desert
markup: brackets
fonts: []
