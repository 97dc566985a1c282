/** The windows of a result in ImageJ, the inspector, and the commands that look into a run. */
package localsparse.imagej.display;
