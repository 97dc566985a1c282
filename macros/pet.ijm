// PET: one-tissue maps of a simulated brain, with the scanner's blur in the fit.
// The phantom's frame times and blood curve are saved in a temporary folder.
folder = getDirectory("temp") + "localsparse-pet/";
run("LocalSparse Phantom...", "scene=pet size=36 output=[" + folder + "]");
run("LocalSparse PET...", "model=1t fwhm=6 frames=[" + folder + "frames.csv]"
    + " blood=[" + folder + "blood.csv]");

imageCalculator("Divide create 32-bit stack", "pet-K1", "pet-truth_K1");
rename("K1 over truth");
setSlice(nSlices / 2);
print("PET: K1 over truth has median " + d2s(getValue("Median"), 3) + " in the middle slice");
