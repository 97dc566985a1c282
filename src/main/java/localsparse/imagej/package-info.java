/**
 * The way in from ImageJ: menu, dialog, macro options and recording. {@link
 * localsparse.imagej.MenuBridge} is the entry.
 */
package localsparse.imagej;
