/** What users see of a result: images, charts, tables and the overview. None needs a display. */
package localsparse.view;
