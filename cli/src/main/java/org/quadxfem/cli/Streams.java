package org.quadxfem.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the process's standard streams are joined to. */
final class Streams {
    /** The status that a shell gives a program whose reader has gone. */
    static final int CLOSED_PIPE = 141;

    private static final int KIND = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private Streams() {}

    /** The launcher knows, and so does Linux. Elsewhere Java tells only whether input and output are both a terminal. */
    static boolean errorIsATerminal() {
        if ("dumb".equals(System.getenv("TERM"))) return false;
        String told = System.getProperty("quadxfem.terminal");
        if (told != null) return Boolean.parseBoolean(told);
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    static boolean outputIsAPipe() {
        try {
            int kind = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & KIND;
            return kind == PIPE || kind == SOCKET;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
            return false;
        }
    }
}
