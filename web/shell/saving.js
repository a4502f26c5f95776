// The ways out of the page: a download, and the clipboard.

/* exported download, copy */

/** Asks the browser to download a file. No browser tells a page whether it did.
 * @param {string} name @param {BlobPart} content */
function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} text @param {(copied: boolean) => void} done */
async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
    done(true);
  } catch {
    // Plain HTTP and frames without the clipboard permission still allow the older way.
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    done(document.execCommand("copy"));
    document.removeEventListener("copy", supply);
  }
}
