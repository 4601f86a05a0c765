## Plots

t-nothing-to-plot = There is nothing to plot yet.
t-try-plot = For example: `:plot x^3 - 2x`, or `:plot exists x: x^2 + px + q = 0`.
t-graph-variables = A graph needs polynomials in one variable, but here there are two: { $variables }.
t-try-region = Compare with zero to get a curve or a region, as in `:plot x^2 + y^2 - 1 < 0`.
t-plot-variables = A picture has two axes, but here there are { $count } free variables: { $variables }.
t-try-fewer-variables = Put numbers for all but two of them, or bind them with `exists` or `forall`.
t-plot-scale = This range is too wide or too narrow to draw.
t-try-range = A range is set like this: `:plot x^2 - 2 from -3 to 3`. A second one, `, from -5 to 5`, sets the height.
t-range-usage = A range is written `from A to B`, and a picture has at most two.
t-range-empty = A range must start below its end.
t-range-number = The end of a range must be a rational number.
t-marked-roots = { $count ->
        [one] The root marked is
       *[other] The roots marked are
    } { $roots }.
t-region-empty = The grid meets no point where the formula holds. A single point can be missed; the formula on its own line gives the exact answer.

## Help

help-plot = graphs, or the region where a formula holds
help-plot-more = Draws polynomials in one variable with their roots marked, or the region of a formula in two free variables. With no argument it draws the input of the last table. `from A to B` sets the range, and a second one after a comma the vertical range.
