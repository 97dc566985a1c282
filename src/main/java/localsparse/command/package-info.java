/**
 * The SciJava commands, whose fields define all keys. {@code StackRun} takes one image from its
 * keys to its saved result.
 */
package localsparse.command;
