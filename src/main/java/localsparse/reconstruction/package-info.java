/**
 * The pipeline: prepare, solve, select, refit, maps. {@link
 * localsparse.reconstruction.Reconstructor} is the entry, and reads as its outline.
 */
package localsparse.reconstruction;
