limit-too-large = Stopped with no answer: a formula or polynomial on the way would be too large to build.

help-stats = the answer, and the work of each method tried
help-stats-more = Answers the formula as usual, then lists the solver's methods in the order in which they started, and says which one answered. Work is counted, not timed, so it is the same on every machine; 100 units take about a millisecond or two.

stats-simplified = Simplifying the formula was enough.
stats-work = work { $work }
stats-answered = work { $work }, found the answer
method-substitution = virtual substitution
method-covering = cylindrical covering
method-restarts = substitution, restarted
method-mixtures = substitution with covering
method-intervals = interval propagation
method-descent = numerical search
method-differences = difference substitution
method-charts = branch and bound
method-hermite = counting roots by Hermite's forms
method-critical-values = critical values
method-shortening = shortening the answer
method-witness = finding a point
not-a-sentence = The truth of this formula depends on { $variables }. Bind the variables, or eliminate its quantifiers.
