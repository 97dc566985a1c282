/** Simulated stacks with their truth. Each scene is a {@link localsparse.phantom.Phantom}. */
package localsparse.phantom;
