help-introduction = Type a formula to have it answered, a polynomial to have it expanded, or `name := …` to name either. Commands show how the algorithm works; below, P and Q are polynomials and F is a formula.
help-topics = `:help table` tells more about one command. Other topics:
help-try = Try:

## Commands

help-play = present a session file or a lesson
help-play-more = Shows each statement with its comment, waits, and then shows its result. Enter or a remote goes on, `b` goes back, `:` opens a prompt for a question, and `q` stops. `:play` alone reads the last file again. Where nothing can pause, it works as `:load` does.
help-outline = the headings and statements of what is playing
help-outline-more = The statements are numbered for `:resume N`, and an arrow marks the present one.
help-resume = return to the step that was left, or go to statement N
help-resume-more = Returns from a question to the very step at which it was asked, and from a `:case` to its tree. With a number, goes to that statement of what is playing, and quietly runs the definitions before it.
help-detour = try something, and then have all as it was
help-detour-more = `:detour end` brings back the names, the settings and the last table as they were at `:detour begin`. `:save` writes these two around what was typed during a presentation.
help-examples = list the lessons, or play one
help-examples-more = Give a lesson's name or number. Your own names and settings are left as they are.
help-set = show or change the settings
help-set-more = `:set` alone shows every setting with its value.
help-list = all the names
help-list-more = Shows each definition and declaration in a form that can be typed back in.
help-show = what a name stands for
help-show-more = Shows the value without solving it. `:show _` is the last result.
help-forget = remove a name
help-forget-more = The name is a plain variable again. Definitions that used it keep their values.
help-undo = take back the last statement
help-undo-more = The names and settings are as they were before it, and it is not saved. Repeat to go further back. A `:load` is taken back whole.
help-reset = remove all the names
help-reset-more = The settings stay, and `:undo` brings the names back.
help-save = save the session in a file
help-save-more = Writes your statements and comments as plain text, each result under its statement after `#>`. `tarski FILE` replays the file, and `tarski --check FILE` compares the results.
help-load = run a session file, or read SMT-LIB
help-load-more = The file's statements become part of this session. Inside a file, the path is relative to that file. Of a `.smt2` file, the assertions become the formula `assertions`.
help-export = write .md, .tex, .html, .svg or .smt2
help-export-more = The extension chooses the format. `.md`, `.tex` and `.html` hold the whole session, with the comments as prose; `.svg` is the last table or plot, and `.smt2` the last formula.
help-help = this list, or one topic
help-help-more = A topic is a command's name, or `syntax`, `names`, `functions`, `pasting`, `geometry` or `limits`.
help-quit = leave
help-quit-more = Ctrl-D does the same.

## Topics

topic-syntax = polynomials and formulas
topic-syntax-more =
    A term is built from numbers, variables, `+ - * /`, `^` and brackets; `*` may be left out, as in `4ac`. A variable is a letter, perhaps with an index: `x`, `x1`, `x_max`.

    Terms are compared by `= != < <= > >=`, also in a chain: `0 < x <= 1`. The connectives, from the tightest, are `not`, `and`, `or`, `->` and `<->`. The scope of `exists x, y:` and `forall x:` runs as far right as it can.

    A statement goes on in the next line while a bracket is open or the line ends in an operator. `#` starts a comment.
topic-names = definitions, substitution, longer variables
topic-names-more =
    `name := …` names a polynomial or a formula, and `name(u, v) := …` one with parameters. A definition takes the values that other names have at that moment. `p(2)` substitutes into a polynomial, `p'` is its derivative, and `_` is the last result.

    Two or three letters in a row are a product. A longer word is one variable once `var` has declared it or a quantifier has bound it.
topic-functions = division, abs, sqrt, min, max, intervals
topic-functions-more =
    Division by a variable, `abs`, `sqrt`, `cbrt`, `nthroot`, `min` and `max` are rewritten with polynomials. A comparison is false wherever one of its terms is undefined. `root(p, k)` is the k-th real root of p from the left, and `x in …` says that x lies in a set.

    `sin`, `exp`, `log`, `pi` and `x^y` lie outside the theory.
topic-pasting = LaTeX, PDFs and other notations
topic-pasting-more = You can paste Unicode signs, LaTeX, text from a PDF, the input of QEPCAD B and any result of this program. Braces or square brackets right after a quantifier's variable delimit its scope. Where a reading could surprise you, a note shows it.
topic-geometry = points, lines and distances
topic-geometry-more = `point A, B` declares points, whose coordinates are `A.x` and `A.y`. `OnLine(A, B, C)` says that three points lie on one line, and `EqDistance(A, B, C, D)` that AB = CD. A bound variable or a parameter that is used as a point is one.
topic-limits = how large the input may be
topic-limits-more = Each statement also has limits of time and memory, which `:set` changes. Ctrl-C stops a computation and keeps the session.

## Lessons

t-play-lesson = Play one by its name or number, as in `:examples tour`.
t-no-such-lesson = There is no such lesson.
t-lessons-are = Give one of { $names }, or a number from 1 to { $count }.
