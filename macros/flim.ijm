// FLIM: a lifetime map of simulated cells, and its error against the truth.
// For your own data, open the stack in place of the first command, and give its period and blur.
run("LocalSparse Phantom...", "scene=flim size=96 photons=100");
run("LocalSparse FLIM...", "period=12.5 fwhm=2.5");

imageCalculator("Divide create 32-bit", "flim-lifetime", "flim-truth_lifetime");
rename("lifetime over truth");
print("FLIM: lifetime over truth has mean " + d2s(getValue("Mean"), 3)
    + " and standard deviation " + d2s(getValue("StdDev"), 3));
