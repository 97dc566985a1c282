// Spectral unmixing: four dyes with overlapping spectra, as a composite with one channel each.
// The phantom's table of spectra is saved in a temporary folder.
folder = getDirectory("temp") + "localsparse-spectral/";
run("LocalSparse Phantom...", "scene=spectral size=96 photons=100 output=[" + folder + "]");
run("LocalSparse Unmix...", "fwhm=2.5 dictionary=[" + folder + "spectra.csv]");

dyes = newArray("nucleus", "cytoplasm", "mitochondria", "membrane");
for (i = 0; i < dyes.length; i++) {
    selectImage("spectral-truth_" + dyes[i]);
    truth = getValue("Mean");
    selectImage("spectral-coefficients");
    setSlice(i + 1);
    print("Spectral: " + dyes[i] + " has " + d2s(getValue("Mean"), 1)
        + " photons per pixel; the truth is " + d2s(truth, 1));
}
