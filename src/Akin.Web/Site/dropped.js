const isLitter = name => name.startsWith(".") || ["__MACOSX", "Thumbs.db", "desktop.ini"].includes(name);

async function below(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }

  // A folder gives its entries a batch at a time.
  const [reader, entries] = [entry.createReader(), []];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0;) {
    entries.push(...batch.filter(each => !isLitter(each.name)));
  }
  return (await Promise.all(entries.sort((a, b) => a.name.localeCompare(b.name)).map(below))).flat();
}

/** The files of a drop, and those at any depth in its folders. */
export async function dropped(transfer) {
  const parts = [...transfer.items]
    .filter(item => item.kind === "file")
    .map(item => (item.webkitGetAsEntry()?.isDirectory ? below(item.webkitGetAsEntry()) : item.getAsFile()));
  return (await Promise.all(parts)).flat();
}
