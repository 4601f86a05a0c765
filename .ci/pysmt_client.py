"""Drives the program as a generic solver of pySMT, and has Z3 and cvc5 read back what it eliminates."""

import subprocess
import sys
from fractions import Fraction

import cvc5
import z3
from pysmt.logics import NRA, QF_NRA, QF_UFNRA
from pysmt.shortcuts import And, Equals, Exists, ForAll, Iff, Ite, Not, Or, Pow, Real, Solver, Symbol, get_env
from pysmt.typing import BOOL, REAL

tarski: str = sys.argv[1]
x, y, p = Symbol("x", REAL), Symbol("y [m]", REAL), Symbol("p", BOOL)
get_env().factory.add_generic_solver("tarski", [tarski, "-in"], [QF_NRA, NRA, QF_UFNRA])


def incremental() -> None:
    disc = And(x * x + y * y < 1, Iff(p, x < 0))
    with Solver(name="tarski", logic=QF_NRA) as solver:
        solver.add_assertion(disc)
        assert solver.solve()
        solver.push()
        solver.add_assertion(x * y > 1)
        assert not solver.solve()
        solver.pop()
        assert solver.is_valid(Or(x < 1, x > 0)) and solver.is_unsat(Pow(x, Real(3)) > 1)
        solver.add_assertion(And(p, Equals(y * 3, Real(-1))))
        assert solver.solve()
        model = solver.get_model()
        assert model.get_py_value(y) == Fraction(-1, 3) and model.satisfies(And(disc, p))
        assert solver.get_py_value(Ite(p, y * y, x)) == Fraction(1, 9)
        # pySMT leaves the end of a value's line unread, whatever the solver.
        solver.solver_stdout.readline()
        solver.add_assertion(Not(p))
        assert not solver.solve()


def quantifiers() -> None:
    with Solver(name="tarski", logic=NRA) as solver:
        solver.add_assertion(ForAll([x], x * x + y * x + 1 > 0))
        assert solver.is_sat(y > 1) and not solver.is_sat(Exists([x], And(x >= 2, Equals(x, y))))


def shared_terms() -> None:
    total = x
    for step in range(3000):
        total = (total + step) * Real(-1)
    with Solver(name="tarski", logic=QF_UFNRA) as solver:
        solver.add_assertion(Equals(total, Real(0)))
        assert solver.solve() and solver.get_py_value(x) == 1500


MILLISECONDS = 20_000
DECLARATIONS = "(declare-const a Real) (declare-const |b 1| Real) (declare-const |assert| Real) (declare-const p Bool)"
QUESTIONS = [
    ("NRA", "(exists ((x Real)) (= (+ (* x x) (* a x) |b 1|) 0.0))"),
    ("NRA", "(forall ((x Real)) (=> (xor p (> x 0.0)) (>= (* a x) (/ (- 1.0) 3.0))))"),
    ("LRA", "(exists ((x Real) (q Bool)) (and (< a x |assert|) (= q (> x 0.5)) (= p (not q))))"),
    ("LRA", "(exists ((x Real)) (and (or (= x 1.0) (= x (- 1.0))) (= x (+ a |b 1|))))"),
    ("LRA", "(forall ((x Real)) (< x a))"),
    ("LRA", "(exists ((x Real)) (< x a))"),
]


def ask(script: str) -> str:
    return subprocess.run([tarski, "--smt2"], input=script, text=True, capture_output=True, check=True).stdout


def cvc5_says(script: str) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(MILLISECONDS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "answer")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


def z3_refutes(script: str) -> bool:
    # Z3's procedure for quantified formulas does not end on an equivalence unless it is spelt out.
    solver = z3.Then("simplify", "nnf", "nlqsat").solver()
    solver.set(timeout=MILLISECONDS)
    solver.from_string(script)
    return solver.check() == z3.unsat


def read_back() -> None:
    for logic, question in QUESTIONS:
        term = ask(f"{DECLARATIONS} (get-qe {question})")
        goal = ask(f"{DECLARATIONS} (assert {question}) (apply qe)")
        conjuncts = goal.removeprefix("(goals\n(goal\n").removesuffix(":precision precise :depth 1)\n)\n")
        for answer in [term, f"(and true true {conjuncts})"]:
            differ = f"{DECLARATIONS} (assert (distinct {question} {answer}))"
            assert z3_refutes(differ), (question, answer)
            # cvc5 decides quantifiers only in linear arithmetic.
            claim = differ if logic == "LRA" else f"{DECLARATIONS} (assert (distinct {term} {answer}))"
            assert cvc5_says(f"(set-logic {logic}) {claim} (check-sat)") == "unsat", (question, answer)


for check in [incremental, quantifiers, shared_terms, read_back]:
    check()
    print("ok", check.__name__)
