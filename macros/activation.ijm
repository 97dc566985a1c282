// Activation: the time at which a simulated wave reaches each pixel.
// The frame interval comes from the image; direction and rise time are fitted.
run("LocalSparse Phantom...", "scene=activation size=64");
run("LocalSparse Activation...", "fwhm=2.5");

imageCalculator("Difference create 32-bit", "activation-onset", "activation-truth_onset");
rename("onset error");
print("Activation: the mean error of the onset is " + d2s(getValue("Mean"), 2) + " ms");
