/** The command line: arguments, progress, logging and exit codes. It does nothing that a Java caller can't. */
@NullMarked
package org.quadxfem.cli;

import org.jspecify.annotations.NullMarked;
