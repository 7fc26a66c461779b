save: Any
palette: alien
markup: pipes
title:
