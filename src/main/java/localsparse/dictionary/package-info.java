/**
 * B, the candidate curves: decays, kinetics, steps and tables. Each is a {@link
 * localsparse.dictionary.Dictionary}, which also gives the formulas of its maps.
 */
package localsparse.dictionary;
