save: Any
palette: classic
declutter: no
rotate45: yes
