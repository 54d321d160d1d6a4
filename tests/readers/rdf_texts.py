"""Random Turtle and N3, rich in the nesting and scopes that decide the ids of nodes."""

from random import Random

NAMES = [":a", ":b", ":c", "p:a", "p:b.c", "<x:a>", "<#x>", "<../r>", "<a b>", "_:a", "_:b"]
LITERALS = ['"s"', '"t u"@en', '"v"^^:t', '"""a\n"b" """', r'"a\"],("', "1", "-2.5", "true"]
DECLARATIONS = ["@prefix : <f/>", "@prefix p: <x:>", "@base <http://b/c/d>", "@base <sub/>"]
N3_NAMES = ["?x", "?y", ":x", "_:", ":1°", "<my_app:1>"]
N3_DECLARATIONS = ["@forAll :a, <#x>", "@forSome :b, p:a", "@prefix _: <u:>", "@prefix q:r :s"]
N3_VERBS = ["=", "<=", "@a", "has {}", "is {} of"]


class Writer:
    def __init__(self, seed, *, n3):
        self.random, self.n3 = Random(seed), n3

    def document(self):
        start = "@prefix p: <http://p/x#> . " + ("{} => {} ." if self.n3 else "@prefix : <e/> .")
        return start + self.some(self.sentence, 0, "\n", at_least=1)

    def some(self, write, depth, separator, at_least=0):
        return separator.join(write(depth) for _ in range(self.random.randint(at_least, 3)))

    def sometimes(self, share):
        return self.random.random() < share

    def sentence(self, depth):
        if self.sometimes(0.2):
            return self.random.choice(DECLARATIONS + N3_DECLARATIONS * self.n3) + " ."
        return f"{self.term(depth, literals=self.n3)} {self.properties(depth)} ."

    def properties(self, depth):
        end = self.random.choice(["", "", ";", ' # a, "(\n'])
        return self.some(self.property, depth, " ; ", at_least=1) + end

    def property(self, depth):
        if self.n3 and depth < 3 and self.sometimes(0.05):
            return f":- [ {self.properties(depth + 1)}]"
        verb = self.term(depth + 1) if self.n3 else self.random.choice(["a", *NAMES[:-2]])
        if self.n3 and self.sometimes(0.3):
            verb = self.random.choice(N3_VERBS).format(verb)
        return f"{verb} {self.some(self.term, depth, ', ', at_least=1)}"

    def term(self, depth, *, literals=True):
        step = self.random.choice("!^") + self.random.choice(NAMES)
        return self.node(depth, literals) + step * (self.n3 and self.sometimes(0.1))

    def node(self, depth, literals):
        if depth < 3 and self.sometimes(0.2):
            same = f"= {self.some(self.term, 3, ', ', at_least=1)} ;" * self.n3
            inside = same * self.sometimes(0.2) + self.properties(depth + 1)
            return "[]" if self.sometimes(0.1) else f"[{inside}]"
        if depth < 3 and self.sometimes(0.12):
            return f"({self.some(self.term, depth + 1, ' ')})"
        if depth < 3 and self.n3 and self.sometimes(0.1):
            return f"{{{self.some(self.sentence, depth + 1, ' ')}}}"
        return self.random.choice(NAMES + LITERALS * literals + N3_NAMES * self.n3)
