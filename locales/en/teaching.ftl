## Arguments

t-one-variable = This command works with one variable, but here there are several: { $variables }.
t-try-eliminate = For parameters put a quantifier in front, as in `:eliminate exists { $var }: …`. It draws a table for each case.
t-several-quantifiers = One table settles one quantifier, which must stand in front of the whole formula.
t-try-eliminate-formula = `:eliminate` takes any formula, and draws tables for each of its quantifiers.
t-inner-quantifiers = The solver first removes the inner quantifiers, which leaves { $formula }. `:eliminate` shows that work.
t-needs-formula = This command needs a formula, and a polynomial is not one until it is compared with something.
t-try-tree = For example: `:tree exists x: x^2 > 1 and x < 0`.
t-try-eliminate-equation = For example: `:eliminate exists x: x^2 + px + q = 0`.

## The saturated system

t-product-derivative = The derivative of the product, { $name } = { $derivative }, is added: it has a root between each two roots of the factors.
t-system = The saturated system has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }.
t-system-without-constants = The saturated system has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }; constants are left out.
t-closure = The closure has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }. Its base is the first { $base }.
t-general-case = This is the case { $assumptions }. `:eliminate` goes through the others.
t-system-beginning = Saturation begins with these:
t-origin-given = given
t-origin-zero-derivative = derivative of any constant
t-origin-zero-remainder = remainder of any polynomial by itself
t-origin-product = { $name }, derivative of the product
t-origin-derivative = derivative of { $of }
t-origin-remainder = remainder of { $dividend } by { $divisor }
t-origin-modified-remainder = modified remainder of { $dividend } by { $divisor }
t-origin-leading = leading coefficient of { $of }
t-origin-reductum = { $of } without its leading term

## Derivations that are too large

t-size-exactly = The saturated system has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }, and `rows` allows { $limit }.
t-size-at-least = The saturated system has at least { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }, and `rows` allows { $limit }.
t-size-unwieldy = The saturated system has at least { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }, with coefficients too long to work with.
t-raise-rows-to = `:set rows { $count }` shows every row.
t-raise-rows = `:set rows` raises the limit.
t-last-step-only = The { $count } steps are too many and too large to print in a row. `:goto N` shows any of them.
t-try-signs = `:signs` gives the short table.
t-without-product = So { $name } is left out, and the gaps between roots get columns of their own.
t-large-without-product = Without { $name } it still has { $exact ->
        [yes] { $count }
       *[no] at least { $count }
    }.
t-short-table-instead = Here is the short table instead: only your polynomials, with roots found by the solver.
t-assuming = Take the case { $assumptions }.
t-many-leaves = The case tree has at least { $count } { $count ->
        [one] leaf
       *[other] leaves
    }, and `leaves` allows { $limit }.
t-laborious-leaves = The case tree has at least { $count } { $count ->
        [one] leaf
       *[other] leaves
    }, and takes too long to work out.
t-raise-leaves = `:set leaves` raises the limit.
t-solver-instead = The solver eliminates this quantifier instead: { $formula }.
t-too-large-to-show = The work for { $binder } is too large to show in full.
t-solver-working = The solver is looking for the answer; Ctrl-C stops it.

## Places in a table

t-at-point = at { $point }
t-on-interval = on { $interval }
t-in-column = in column { $number }
t-column-number = column { $number }

## Steps of a table

t-title-constants = start with the constants
t-title-base = start with the base
t-title-row = add the row { $row }
t-title-column = add the column { $column }
t-title-unlabelled-column = add a column for a root of { $row }
t-title-gaps = add a column between each two roots
t-title-truth = add the row of truth values
t-title-short-table = the short table
t-step-no-rows = In this style these constants are not rows, so the table is empty.
t-step-constants = The saturated system has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }. The constants come first: each keeps its sign on the whole line, so two columns are enough.
t-step-base = The closure has { $count } { $count ->
        [one] polynomial
       *[other] polynomials
    }. Those of the base do not depend on { $var }, so their diagram has one segment, the whole line.
t-step-ends-derivative = At ±∞ the signs follow from the derivative { $derivative }.
t-step-ends-leading = At ±∞ the signs follow from the leading coefficient { $leading } and the degree { $degree }.
t-step-at-root = At { $column }, a root of { $divisor }, the sign is { $kind ->
       *[plain] that of the remainder
        [modified] that of the modified remainder
        [opposite] opposite to that of the modified remainder
    } { $remainder }.
t-step-at-roots = At each of the { $count } roots the sign comes from the { $kind ->
       *[plain] remainder
        [modified] modified remainder
    } by the row that is zero there.
t-step-root = The signs of { $row } differ { $left } and { $right }, so it has one root between.
t-step-other-rows = The other rows have none there, and copy a neighbour that is not 0.
t-step-reductum = The leading coefficient { $leading } is zero, so the row repeats that of { $reductum }.
t-step-no-cut = The sign changes inside no interval, so there is no new root.
t-step-cuts = { $count ->
        [one] The sign changes inside one interval, and the root { $roots } cuts it in three.
       *[other] The sign changes inside { $count } intervals, and the roots { $roots } cut each in three.
    }
t-step-gaps = No row has a root between two neighbouring roots, so a new column copies from a neighbour that is not 0. Now every point of the line has the signs of some column.
t-step-truth = { $name } is { $formula }, read off each column's signs.
t-root-values = { $count ->
        [one] A linear row gives
       *[other] The linear rows give
    } { $values }.
t-root-bounds = Hence { $bounds }.
t-verdict-open = { $name } holds in { $count } of the { $total } { $total ->
        [one] column
       *[other] columns
    }.
t-verdict-some = { $name } holds in { $count } { $count ->
        [one] column
       *[other] columns
    }, so { $formula } is true.
t-verdict-none = { $name } holds in no column, so { $formula } is false.
t-verdict-all = { $name } holds in every column, so { $formula } is true.
t-verdict-not-all = { $name } fails in { $count } { $count ->
        [one] column
       *[other] columns
    }, so { $formula } is false.

## The short table

t-no-roots = There are no real roots.
t-root-exactly = exactly { $root }
t-root-of = root of { $polynomial }
t-root-of-row = root of row { $number }

## Reasons

t-why-constant = { $row } is { $sign ->
        [negative] a negative constant
       *[positive] a positive constant
        [zero] zero everywhere
    }.
t-why-assumed = { $row } does not depend on { $var }, and this case's assumptions give { $fact }.
t-why-derivative = Near { $end } the derivative is { $derivative }, so { $row } { $slope ->
        [negative] decreases
       *[positive] increases
    }. It is unbounded, so { $fact } at { $end }.
t-why-leading = The leading coefficient is { $leading }, so { $fact } at { $end }.
t-why-leading-and-degree = The leading coefficient is { $leading } and the degree is { $parity ->
        [odd] odd
       *[even] even
    }, so { $fact } at { $end }.
t-why-no-root-beyond = The row has no root between there and this segment.
t-why-division = { $identity }, and { $divisor } is zero { $place }.
t-why-remainder = There the remainder is { $remainder }, so { $fact }.
t-why-remainder-opposite = There the remainder is { $remainder } and the factor on the left is negative, so { $fact }.
t-why-sign-change = { $before } { $left } and { $after } { $right }, so it has a root between. This column is that root.
t-why-neighbour = { $fact } { $neighbour } and has no root on the way, so it keeps that sign { $place }.
t-why-reductum = The leading coefficient is { $leading }, so { $row } equals { $reductum }, and here { $fact }.
t-why-truth = The signs { $place } are { $signs }, so { $name } is { $holds ->
        [yes] true
       *[no] false
    } there.
t-why-computed = At the root { $root } the solver finds exactly that { $fact }.
t-why-sampled = There is no root { $place }, and the value at { $sample } is { $value }, so { $fact } throughout.

## Moving about

t-no-derivation = There is no derivation yet.
t-try-table = Start one, as with `:table x^3 + x + 1`.
t-at-last-step = This is the last step. `:goto 1` starts again.
t-at-first-step = This is the first step.
t-no-such-step = The last derivation has { $count } { $count ->
        [one] step
       *[other] steps
    }, and this is not the number of one.
t-try-goto = Give a number from 1 to { $count }, `first` or `last`.
t-no-table = The last derivation shows no table.
t-try-case = Open a leaf with `:case` first.
t-why-usage = `:why` needs a row and a column.
t-try-why = For example: `:why 6x x1`, or by numbers, `:why 8 2`.
t-no-such-row = The table has no such row.
t-rows-are = Give a row's polynomial, such as `{ $example }`, or its number from 1 to { $count }.
t-no-such-column = The table has no such column.
t-columns-are = Give one of { $labels }, or a number from `c1` to `c{ $count }`.
t-columns-are-numbered = Give a column's label, or its number from `c1` to `c{ $count }`.

## Case trees

t-title-eliminate = eliminate { $binder }
t-title-stage = eliminate quantifier { $number } of { $count }, { $binder }
t-title-vanishing = can { $value } be zero?
t-title-sign = the sign of { $value }
t-title-leaf = the table of case { $number }
t-title-only-leaf = the table
t-title-tree = the case tree
t-title-folded = the case tree, folded
t-title-too-large = too large to show
t-title-disjunction = collect the true leaves
t-title-remainder = what is left
t-no-quantifier = The formula has no quantifier, so there is nothing to eliminate.
t-no-parameters = Call the part after the quantifier { $name }. It has no parameters, so one table settles it.
t-parameters = Call the part after the quantifier { $name }. Its polynomials in { $var } have the { $count ->
        [one] parameter
       *[other] parameters
    } { $parameters }. Wherever the algorithm needs a sign that it does not know, it splits into cases.
t-case = Case { $number }: { $assumptions }.
t-split-divisor = Saturation must divide by { $divisor }, whose degree drops if { $value } is zero.
t-split-product = { $name } depends on the degree of { $factor }, which drops if { $value } is zero.
t-split-constant = The table needs the sign of the constant { $value }, which the assumptions leave open.
t-split-base = The diagram needs the sign of { $value }, of the base, which the assumptions leave open.
t-split-cases = So there are { $count } cases: { $cases }.
t-split-none = But every sign of it is impossible here.
t-case-number = case { $number }
t-becomes = Here { $given } is { $row }.
t-impossible = impossible
t-folded = folded: { $command }
t-open-leaf = { $command } builds a leaf's table step by step.
t-open-table = { $command } builds this table step by step.
t-every-leaf = Every leaf is true, so the formula holds whatever the parameters are.
t-no-leaf = No leaf is true, so the formula fails whatever the parameters are.
t-true-leaves = { $count } of the { $total } leaves { $count ->
        [one] is
       *[other] are
    } true, and the formula is the disjunction of their assumptions.
t-merged = A branch whose leaves are all true is written once.
t-shortened = In short: { $formula }.
t-remainder = With each quantifier replaced by its result, the formula is:
t-short-answer = The short answer:
t-no-tree = There is no case tree yet.
t-case-usage = `:case` needs the number of a case, such as `:case 2.1`: the second branch, and in it the first.
t-no-such-stage = The first number is that of a quantifier, from 1 to { $count }.
t-no-such-case = The tree has no such case.
t-cases-are = At that level the cases run from { $first } to { $last }.
t-no-subcases = { $command } is as far as that branch goes.

## The quiz

t-quiz-task = Build the table of { $polynomials }.
t-quiz-seed = `:quiz seed { $seed }` repeats this exercise.
t-quiz-rules = Type the signs marked ?, like `--0+` or `- - 0 +`. `?` shows the answer, and `q` stops.
t-quiz-question = Question { $number } of { $count }: { $title }
t-quiz-ask-row = The row, { $count } { $count ->
        [one] sign
       *[other] signs
    } from left to right:
t-quiz-ask-column = Column { $number }, { $count } { $count ->
        [one] sign
       *[other] signs
    } from the top down:
t-quiz-ask-truth = T or F for each column, { $count } in all:
t-quiz-length = That is { $given }, and { $count } { $count ->
        [one] is
       *[other] are
    } needed. Try again.
t-quiz-not-sign = { $symbol } is not a sign. Use `+`, `-` and `0`, or `q` to stop.
t-quiz-not-truth = { $symbol } is not a truth value. Use `T` and `F`, or `q` to stop.
t-quiz-command = A command ends the quiz and is not run; type { $command } again.
t-quiz-right = Right.
t-quiz-wrong = The answer is { $solution }; { $count } { $count ->
        [one] cell
       *[other] cells
    } missed.
t-quiz-stopped = Stopped with { $count } { $count ->
        [one] question
       *[other] questions
    } left. `:goto last` shows the finished table.
t-quiz-score = Score: { $right } of { $answers } { $answers ->
        [one] answer
       *[other] answers
    } right, { $signs } of { $cells } { $cells ->
        [one] cell
       *[other] cells
    }.
t-quiz-constants = The table of constants has nothing to ask about.
t-try-quiz = Try `:quiz x^2 - 2`, or `:quiz` alone for a made-up exercise.
t-quiz-bad-seed = A seed is a natural number, as in `:quiz seed 7`.

## Help

help-saturate = the saturated system, with each member's origin
help-saturate-more = Adds derivatives and remainders until nothing new appears, and lists the system in the order of the table's rows. Of a formula it takes the polynomials. `:set style` chooses whose rules are followed.
help-table = build the table of signs, step by step
help-table-more = Each step adds a row or a column and says where its signs come from. A formula in one variable also gets a row of truth values and the verdict. A system larger than `rows` is shortened; `:set rows` raises that limit.
help-eliminate = eliminate the quantifiers by cases
help-eliminate-more = Works from the innermost quantifier out. It splits into cases on the parameters, builds a table in each leaf, joins the true leaves by “or”, and ends with the short answer. A tree larger than `leaves` is folded; `:case` opens a part of it.
help-signs = the short table, with each root's value
help-signs-more = Shows only your polynomials, at their roots and between them. Nothing is saturated, so it is quick at any degree.
help-next = the next step of the last derivation
help-back = the previous step
help-goto = the step with this number
help-moving = `:next`, `:back` and `:goto` return to the last `:table` or `:eliminate`. `:goto` takes a number, `first` or `last`.
help-why = explain one cell of the table
help-why-more = The row is a polynomial, a row's number or `truth`. The column is its label, such as `x1`, `-inf` or `+inf`, or its number. The reasons are followed back to the constants.
help-case = open a part of the last case tree
help-case-more = Cases are numbered along the branches: `2.1` is the first case within the second. A leaf shows its table, and a folded branch its own tree.
help-tree = the formula's tree, with normalised atoms
help-tree-more = Quantifiers and connectives are the inner nodes. Each leaf compares a polynomial with zero.
help-quiz = fill in a table yourself
help-quiz-more = Asks for each new row or column; answer with signs, such as `--0+`. With no argument it makes up an exercise, and the same `seed` gives the same exercise to a whole class.
