/**
 * The ADMM loops and their projections. Only {@link localsparse.solver.Iteration} is supported API;
 * the rest is internal.
 */
package localsparse.solver;
