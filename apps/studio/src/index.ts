/** The folder of the static site, which any web server can serve. */
export const SITE: URL = new URL("site/", import.meta.url);
