"""The facade requirement near classed roads and railways: the arrêté of 30 May 1996, as amended on 23 July 2013."""
