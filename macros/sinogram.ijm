// Sinograms: labels straight from 16 projections of a 48 x 48 image, with no back-projection first.
// Each frame has a third as many measurements as the image has pixels.
folder = getDirectory("temp") + "localsparse-sinogram/";
run("LocalSparse Phantom...", "scene=sinogram size=48 projections=16 output=[" + folder + "]");
run("LocalSparse Unmix...", "angles=180 sparsity=1 dictionary=[" + folder + "atoms.csv]");

imageCalculator("Difference create 32-bit", "sinogram-labels", "sinogram-truth_labels");
rename("wrong labels");
run("Max...", "value=1");
print("Sinogram: " + d2s(100 * getValue("Mean"), 1) + "% of the labels are wrong");
