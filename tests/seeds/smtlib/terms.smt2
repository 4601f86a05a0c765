(declare-const x Real)(declare-const p Bool)
(assert (let ((y (* x x 2)) (q (not p))) (forall ((x Real) (r Bool)) (=> (xor q r) (<= 0 y (+ x (^ x 2)))))))
(assert (exists ((z Real)) (= p (or (< (abs z) (/ x 0)) (and true (ite p false (>= z (as x Real))))))))
