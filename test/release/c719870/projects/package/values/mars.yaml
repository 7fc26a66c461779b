save: Any
palette: mars
markup: plain
hookTimeout: 86400
