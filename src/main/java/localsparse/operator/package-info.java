/**
 * A, the operator in space: identity, blur or projection. {@link localsparse.operator.Imaging},
 * {@link localsparse.operator.Boundary} and {@link localsparse.operator.Grid} are supported API;
 * the rest is internal.
 */
package localsparse.operator;
