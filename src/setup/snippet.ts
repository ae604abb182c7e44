/** The YAML that runs the doctor on a forge. */
export interface Snippet {
  text: string;
  /** What to do with the text, where the CI file exists. */
  action: string;
  notes: string[];
  /** What to say whether or not the file exists. */
  caveats: string[];
}
