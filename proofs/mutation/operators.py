"""The small changes that are made to a statement or an expression."""

import ast
from collections.abc import Iterator

_COMPARISONS: dict[type[ast.cmpop], list[ast.cmpop]] = {
    ast.Lt: [ast.LtE(), ast.GtE()],
    ast.LtE: [ast.Lt(), ast.Gt()],
    ast.Gt: [ast.GtE(), ast.LtE()],
    ast.GtE: [ast.Gt(), ast.Lt()],
    ast.Eq: [ast.NotEq()],
    ast.NotEq: [ast.Eq()],
    ast.Is: [ast.IsNot()],
    ast.IsNot: [ast.Is()],
    ast.In: [ast.NotIn()],
    ast.NotIn: [ast.In()],
}
_ARITHMETIC: dict[type[ast.operator], ast.operator] = {
    ast.Add: ast.Sub(),
    ast.Sub: ast.Add(),
    ast.Mult: ast.Add(),
    ast.Div: ast.Mult(),
    ast.BitOr: ast.BitAnd(),
}
_NAMES = {
    "min": "max",
    "max": "min",
    "any": "all",
    "all": "any",
    "ACTIVE": "VISITED",
    "VISITED": "IN_ANSWER",
    "IN_ANSWER": "VISITED",
}


def replacements(node: ast.AST) -> Iterator[ast.AST]:
    """What may take the place of `node`.

    >>> [ast.unparse(each) for each in replacements(ast.parse("a < b", mode="eval").body)]
    ['a <= b', 'a >= b']
    """
    match node:
        case ast.Compare(left, [operator], right):
            yield from (ast.Compare(left, [new], right) for new in _COMPARISONS[type(operator)])
        case ast.BinOp(left, operation, right) if type(operation) in _ARITHMETIC:
            yield ast.BinOp(left, _ARITHMETIC[type(operation)], right)
        case ast.BoolOp(connective, values):
            for position in range(len(values)):
                rest = values[:position] + values[position + 1 :]
                yield ast.BoolOp(connective, rest) if len(rest) > 1 else rest[0]
        case ast.UnaryOp(ast.Not() | ast.USub(), operand):
            yield operand
        case ast.IfExp(_, one, other):
            yield from (one, other)
        case ast.Constant(bool(truth)):
            yield ast.Constant(not truth)
        case ast.Constant(int(number)):
            yield from (ast.Constant(number + 1), ast.Constant(number - 1))
        case ast.Name(name, ast.Load()) if name in _NAMES:
            yield ast.Name(_NAMES[name], ast.Load())
        case ast.Attribute(owner, name, ast.Load()) if name in _NAMES:
            yield ast.Attribute(owner, _NAMES[name], ast.Load())
        case ast.Call(ast.Name("sorted"), [items]):
            yield _as_list(items)
        case ast.comprehension(target, items, [_]):
            yield ast.comprehension(target, items, [], 0)
        case ast.stmt():
            yield from _statement_replacements(node)


def _statement_replacements(statement: ast.stmt) -> Iterator[ast.stmt]:
    match statement:
        case ast.If(_, body, otherwise):
            yield from (ast.If(ast.Constant(truth), body, otherwise) for truth in (True, False))
        case ast.For(target, items, body, otherwise):
            all_but_last = ast.Slice(upper=ast.Constant(-1))
            shortened = ast.Subscript(_as_list(items), all_but_last, ast.Load())
            yield ast.For(target, shortened, body, otherwise, lineno=statement.lineno)
        case ast.AugAssign(variable, operation, value):
            yield _skipped(statement)
            if type(operation) in _ARITHMETIC:
                yield ast.AugAssign(variable, _ARITHMETIC[type(operation)], value)
        case ast.Expr() | ast.Assign() | ast.Delete() | ast.Continue() | ast.Return(None):
            yield _skipped(statement)


def _as_list(items: ast.expr) -> ast.expr:
    return ast.List([ast.Starred(items, ast.Load())], ast.Load())


def _skipped(statement: ast.stmt) -> ast.stmt:
    # Unlike deleting it, this keeps the function's variables, and keeps a generator one.
    return ast.If(ast.Constant(False), [statement], [])
