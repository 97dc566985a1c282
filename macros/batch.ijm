// A folder of FLIM stacks in one call. Each gets a result folder of its own, a bad file does not
// stop the rest, and with resume a second run skips what is finished.
// For your own data, keep the FLIM command and name your folders.
folder = getDirectory("temp") + "localsparse-batch/";
File.makeDirectory(folder);
File.makeDirectory(folder + "stacks");
setBatchMode(true);
for (seed = 1; seed <= 3; seed++) {
    run("LocalSparse Phantom...", "scene=flim size=48 seed=" + seed);
    saveAs("Tiff", folder + "stacks/cells" + seed + ".tif");
}

run("LocalSparse FLIM...", "input=[" + folder + "stacks] output=[" + folder + "results]"
    + " period=12.5 fwhm=2.5 resume=true");

for (seed = 1; seed <= 3; seed++) {
    open(folder + "results/cells" + seed + "/lifetime.tif");
    print("Batch: cells" + seed + " has a median lifetime of " + d2s(getValue("Median"), 2) + " ns");
}
