"""The five lessons, as data: each runs the real solvers once and returns every frame that the player can show."""
