/**
 * Files in and out: images, NIfTI, DICOM, tables, PET sidecars, the result folder and its record.
 * {@link localsparse.io.DynamicStack} turns an image into frames.
 */
package localsparse.io;
