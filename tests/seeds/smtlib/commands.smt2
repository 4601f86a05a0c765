(set-logic NRA) ; a comment
(set-info :source |two
lines|)
(declare-fun x () Real)(declare-const |b c| Bool)(define-sort R () Real)
(define-fun f ((y R)) Real (ite (> y 0) y (- y)))
(push 2)(assert (! (distinct (f x) 1.5 (/ 1 x)) :named n))(check-sat-assuming (n))(pop 1)
(get-value (x))(echo "a""b")(reset-assertions)(exit)
