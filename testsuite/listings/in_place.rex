/* Each of these changes its target where it stands. */
text = text || 'x'
text = overlay('y', text, 2)
count.text = count.text + 1
