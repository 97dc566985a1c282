/** Threads and array kernels. Internal: no part of the supported API. */
package localsparse.compute;
