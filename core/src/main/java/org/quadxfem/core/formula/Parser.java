package org.quadxfem.core.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadxfem.core.InputException;
import org.quadxfem.core.formula.internal.LimitExceeded;
import org.quadxfem.core.internal.Spelling;

/** Reads a formula by recursive descent. From loose to tight: comparisons, sums, products, signs, powers. */
final class Parser {
    static final int MAX_DEPTH = 100;

    /** Typeset signs, and below them what each means. */
    private static final String TYPESET =
            "\u2212\u2013\u2010\u2011\u00d7\u00b7\u22c5\u2219\u2217\u00f7\u00a0\u2009\u202f";

    private static final String PLAIN = "----*****/   ";
    private static final String SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Map<String, Op> FUNCTIONS = functions();

    private final String text;
    private final Definitions.Scope scope;
    private final List<String> variables;
    private final Tape tape = new Tape();
    private final Map<String, Integer> included = new HashMap<>();
    private int at;
    private int depth;

    private Parser(String text, Definitions.Scope scope, List<String> variables) {
        char[] plain = text.toCharArray();
        for (int k = 0; k < plain.length; k++) {
            int typeset = TYPESET.indexOf(plain[k]);
            if (typeset >= 0) plain[k] = PLAIN.charAt(typeset);
        }
        this.text = new String(plain);
        this.scope = scope;
        this.variables = variables;
    }

    private static Map<String, Op> functions() {
        Map<String, Op> functions = new TreeMap<>();
        for (Op op : Op.values()) {
            if (op.isFunction()) functions.put(op.symbol, op);
        }
        functions.put("ln", Op.LOG);
        return functions;
    }

    static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }

    static List<Step> parse(String text, Definitions.Scope scope, List<String> variables) {
        var parser = new Parser(text, scope, variables);
        int result = parser.comparison();
        if (parser.peek() != 0 || parser.at < text.length()) throw parser.unexpected();
        return parser.tape.upTo(result);
    }

    private int comparison() {
        int left = sum();
        int result;
        if (take("<=") || take("\u2264")) result = tape.apply(Op.AT_MOST, left, sum());
        else if (take(">=") || take("\u2265")) result = tape.apply(Op.AT_MOST, sum(), left);
        else if (take("<")) result = tape.apply(Op.LESS, left, sum());
        else if (take(">")) result = tape.apply(Op.LESS, sum(), left);
        else if (take("==")) result = tape.apply(Op.EQUAL, left, sum());
        else if (take("!=")) result = tape.apply(Op.SUBTRACT, tape.constant(1), tape.apply(Op.EQUAL, left, sum()));
        else return left;
        if ("<>=!\u2264\u2265".indexOf(peek()) >= 0)
            throw fault("comparisons can't be chained; write (a < x) * (x < b)");
        return result;
    }

    private int sum() {
        int result = product();
        while (true) {
            if (take("+")) result = tape.apply(Op.ADD, result, product());
            else if (take("-")) result = tape.apply(Op.SUBTRACT, result, product());
            else return result;
        }
    }

    private int product() {
        int result = signed();
        while (true) {
            if (take("*")) result = tape.apply(Op.MULTIPLY, result, signed());
            else if (take("/")) result = tape.apply(Op.DIVIDE, result, signed());
            else return result;
        }
    }

    private int signed() {
        if (++depth > MAX_DEPTH) throw LimitExceeded.refusal(placed("the nesting is past the limit of " + MAX_DEPTH));
        int result = take("-") ? tape.apply(Op.NEGATE, signed()) : take("+") ? signed() : power();
        depth--;
        return result;
    }

    private int power() {
        int base = atom();
        if (take("^") || take("**")) return tape.apply(Op.POWER, base, signed());
        if (SUPERSCRIPTS.indexOf(peek()) < 0) return base;
        double exponent = 0;
        while (SUPERSCRIPTS.indexOf(peek()) >= 0) exponent = 10 * exponent + SUPERSCRIPTS.indexOf(text.charAt(at++));
        return tape.apply(Op.POWER, base, tape.constant(exponent));
    }

    private int atom() {
        if (take("(")) {
            int inner = comparison();
            close();
            return inner;
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            return tape.constant(Double.parseDouble(number.group()));
        }
        if (!isNamePart(peek()))
            throw fault(at == text.length() ? "a value is missing" : "a value should stand here, not '" + peek() + "'");
        int start = at;
        while (at < text.length() && isNamePart(text.charAt(at))) at++;
        String name = text.substring(start, at);
        return peek() == '(' ? call(name) : variable(name);
    }

    private int variable(String name) {
        if (variables.contains(name)) return tape.variable(name);
        if (scope.names().contains(name))
            return included.computeIfAbsent(name, defined -> tape.include(scope.formula(defined)));
        String lower = name.toLowerCase(Locale.ROOT);
        if (variables.contains(lower)) return tape.variable(lower);
        if (lower.equals("x")) return tape.apply(Op.X);
        if (lower.equals("y")) return tape.apply(Op.Y);
        if (lower.equals("z")) return tape.apply(Op.Z);
        if (lower.equals("pi") || name.equals("\u03c0")) return tape.constant(Math.PI);
        if (FUNCTIONS.containsKey(lower)) throw fault(name + " is a function; write " + name + "(...)");
        List<String> known = new ArrayList<>(scope.names());
        known.addAll(List.of("x", "y", "pi"));
        known.addAll(variables);
        throw new InputException("unknown name " + Spelling.quote(name) + "; " + Spelling.advice(name, known), name);
    }

    private int call(String name) {
        Op op = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
        if (op == null) {
            if (scope.names().contains(name)
                    || variables.contains(name)
                    || List.of("x", "y", "z", "pi").contains(name)) throw unexpected();
            throw new InputException(
                    "unknown function " + Spelling.quote(name) + "; " + Spelling.advice(name, FUNCTIONS.keySet()));
        }
        at++;
        List<Integer> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (take(","));
        close();
        if ((op == Op.MIN || op == Op.MAX) && arguments.size() > 1) {
            return arguments.stream().reduce((a, b) -> tape.apply(op, a, b)).orElseThrow();
        }
        if (arguments.size() != op.arity) {
            throw fault(name + " takes " + op.arity + (op.arity == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size() + (arguments.size() > op.arity ? "; a decimal comma must be a point" : ""));
        }
        return tape.apply(
                op, arguments.get(0), op.arity > 1 ? arguments.get(1) : 0, op.arity > 2 ? arguments.get(2) : 0);
    }

    private void close() {
        if (!take(")")) throw at == text.length() ? fault("a ')' is missing") : unexpected();
    }

    /** The next character that is no space, or 0 at the end. */
    private char peek() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) at++;
        return at < text.length() ? text.charAt(at) : 0;
    }

    private boolean take(String token) {
        if (peek() == 0 || !text.startsWith(token, at)) return false;
        at += token.length();
        return true;
    }

    private InputException unexpected() {
        char next = peek();
        if (next == ',') return fault("a comma stands outside a function's arguments; a decimal comma must be a point");
        if (isNamePart(next) || next == '(')
            return fault("an operator is missing before '" + next + "'; write products with *, as in 2*x");
        return fault("'" + next + "' is out of place");
    }

    private InputException fault(String what) {
        return new InputException(placed(what));
    }

    private String placed(String what) {
        return what + " (at character " + Math.min(at + 1, text.length() + 1) + ")";
    }
}
