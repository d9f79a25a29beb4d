/** Works with one data set and no sweep file: describes it, picks a model, and gives a verdict. */
package org.treezag.job.infer;
